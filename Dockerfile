FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/rosterweb \
    && /opt/rosterweb/bin/pip install --no-cache-dir --requirement requirements.txt .

FROM python:3.11-slim
COPY --from=build /opt/rosterweb /opt/rosterweb
RUN useradd --create-home rosterweb && install --directory --owner=rosterweb /data
USER rosterweb
ENV PATH=/opt/rosterweb/bin:$PATH ROSTERWEB_DATA=/data NUMBA_CACHE_DIR=/home/rosterweb/numba
RUN rosterweb prepare
VOLUME /data
EXPOSE 8000
CMD ["rosterweb", "serve", "--host", "0.0.0.0"]
